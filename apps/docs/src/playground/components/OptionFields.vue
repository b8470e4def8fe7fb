<script setup lang="ts">
import type { ReadOptions } from "@setpack/formats";

/** An option, named as the command's flag, since that is what the readers' messages ask for. */
export interface Field {
  readonly option: keyof ReadOptions;
  readonly flag: string;
  /** Without one, the field is a checkbox. */
  readonly hint?: string;
  readonly parse?: (text: string) => unknown;
}

defineProps<{ fields: readonly Field[] }>();
const options = defineModel<ReadOptions>({ required: true });

function set({ option, hint, parse = String }: Field, { target }: Event): void {
  const { value, checked } = target as HTMLInputElement;
  const typed = value === "" ? undefined : parse(value);
  options.value = { ...options.value, [option]: hint ? typed : checked || undefined };
}

function textOf({ option }: Field): string {
  const value = options.value[option] ?? "";
  return value === Infinity ? "none" : String(value);
}
</script>

<template>
  <div class="fields">
    <template v-for="field in fields" :key="field.option">
      <label v-if="field.hint">
        {{ field.flag }}
        <input
          :value="textOf(field)"
          :placeholder="field.hint"
          autocapitalize="off"
          @change="set(field, $event)"
        />
      </label>
      <label v-else>
        <input type="checkbox" :checked="Boolean(options[field.option])" @change="set(field, $event)" />
        {{ field.flag }}
      </label>
    </template>
    <slot />
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  align-items: end;
  gap: 8px 12px;
  margin-top: 8px;
  font-size: 13px;
}

label {
  font-family: var(--vp-font-family-mono);
}

input:not([type]) {
  width: 100%;
}
</style>
