/** What a table of limits may call some elements, beside their own names. */
export interface GroupName {
  /** Such as `room 1`, for each moment of that room, or `bidder: north`. */
  readonly full: string;
  /** Such as `1` or `north`. */
  readonly short: string;
}

/** What a reader knows of its elements, beyond their names. */
export interface ElementRoles {
  /** Whether `--capacity` and `--partition` pass an element by, as one with limits of its own. */
  readonly keepsLimits?: (element: number) => boolean;
  /** Whether an element only keeps alternatives apart, so that more of the others does not mean more of it. */
  readonly isRequest?: (element: number) => boolean;
  /** Whether all other elements are moments at which time slots meet. */
  readonly hasTimeSlots?: boolean;
  readonly groupOf?: (element: number) => GroupName | undefined;
}
