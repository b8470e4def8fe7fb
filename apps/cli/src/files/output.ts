import { InputError } from "@setpack/core";
import {
  accessSync,
  chmodSync,
  constants,
  createWriteStream,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  type Stats,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { exitCleanlyOnInterruption } from "../running/interruption.js";
import { fileError } from "./file-error.js";

/** Such a name may lead to a regular file, which the shell has opened and which must not be replaced. */
const OPEN_DESCRIPTOR = /^\/(dev\/(stderr$|fd\/)|proc\/self\/fd\/)/;

type Chunks = Iterable<string | Uint8Array>;

/** A file that was found writable before the work began, and is replaced whole or not at all. `-` is standard output. */
export class Output {
  /** As the user gave it. */
  readonly name: string;
  /** Where the bytes end up, after links. Undefined for a stream such as a pipe, which is written in place. */
  readonly target: string | undefined;

  constructor(name: string) {
    this.name = name === "/dev/stdout" ? "-" : name;
    try {
      this.target = this.name === "-" ? undefined : writableTarget(name);
    } catch (error) {
      throw fileError(error, name, "written");
    }
  }

  /** Compresses if the name ends in `.gz`. */
  async write(chunks: Chunks): Promise<void> {
    try {
      if (this.name === "-") await writeToStandardOutput(chunks);
      else if (this.target === undefined)
        await this.stream(chunks, createWriteStream(this.name, { flags: "a" }));
      else await this.replace(chunks, this.target);
    } catch (error) {
      throw fileError(error, this.name, "written");
    }
  }

  private async replace(chunks: Chunks, target: string): Promise<void> {
    const draft = join(dirname(target), `.setpack-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    const discard = (): void => rmSync(draft, { force: true });
    const mode = statSync(target, { throwIfNoEntry: false })?.mode;
    exitCleanlyOnInterruption();
    process.once("exit", discard);
    await this.stream(chunks, createWriteStream(draft, { flags: "wx", mode, flush: true }));
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, target);
    process.off("exit", discard);
  }

  private async stream(chunks: Chunks, file: NodeJS.WritableStream): Promise<void> {
    if (/\.gz$/i.test(this.name)) await pipeline(chunks, (await import("node:zlib")).createGzip(), file);
    else await pipeline(chunks, file);
  }
}

/** Stops quietly at an error, which the stream's own listener deals with. */
async function writeToStandardOutput(chunks: Chunks): Promise<void> {
  for (const chunk of chunks) {
    if (await new Promise((done) => process.stdout.write(chunk, done))) return;
  }
}

function writableTarget(name: string): string | undefined {
  const stats = statSync(name, { throwIfNoEntry: false });
  if (stats?.isDirectory() || /[\\/]$/.test(name))
    throw new InputError("is a folder, not a file", { file: name });
  if (stats) accessSync(name, constants.W_OK);
  if (stats && (!stats.isFile() || OPEN_DESCRIPTOR.test(name))) return undefined;
  const target = followLinks(name);
  accessSync(dirname(target), constants.W_OK);
  return target;
}

/** Unlike `realpath`, it also follows a link to a file that is yet to be made. */
function followLinks(name: string): string {
  let path = resolve(name);
  while (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  }
  return join(realpathSync(dirname(path)), basename(path));
}

type Outputs<Names> = { [Flag in keyof Names]: Names[Flag] extends string ? Output : Output | undefined };

/**
 * Checks the files that a command is to write, given by flag: each is writable, none is another, and none is a
 * file that the instance comes from.
 */
export function prepareOutputs<Names extends Record<string, string | undefined>>(
  names: Names,
  ...inputs: (string | undefined)[]
): Outputs<Names> {
  const outputs: Record<string, Output> = {};
  const claimed = new Map<string, string>();
  for (const [flag, name] of Object.entries(names)) {
    if (name === undefined) continue;
    const output = (outputs[flag] = new Output(name));
    const { target } = output;
    if (target !== undefined && inputs.some((input) => input !== undefined && isSameFile(input, target))) {
      throw new InputError(`${flag} would overwrite the input, so choose another name`, { file: name });
    }
    const place = target ?? output.name;
    if (claimed.has(place) && (target !== undefined || place === "-")) {
      throw new InputError(`${claimed.get(place)} and ${flag} name the same file`, { file: name });
    }
    claimed.set(place, flag);
  }
  return outputs as Outputs<Names>;
}

function isSameFile(input: string, target: string): boolean {
  let source: Stats;
  try {
    source = input === "-" ? fstatSync(0) : statSync(input);
  } catch {
    // The reader will say what is wrong with it.
    return false;
  }
  const existing = statSync(target, { throwIfNoEntry: false });
  return existing?.ino === source.ino && existing.dev === source.dev;
}
