<script setup lang="ts">
import type { ReadOptions } from "@setpack/formats";
import { withBase } from "vitepress";
import { computed, ref } from "vue";
import OptionFields, { type Field } from "./OptionFields.vue";

const options = defineModel<ReadOptions>({ required: true });
const table = defineModel<File | null>("table", { required: true });
const picker = ref<HTMLInputElement>();

const capacity = (text: string): number => (/^\s*none\s*$/i.test(text) ? Infinity : Number(text));

const FIELDS: Field[] = [
  { option: "sense", flag: "--sense", hint: "max or min" },
  { option: "capacity", flag: "--capacity", hint: "a number, or none", parse: capacity },
  { option: "minSets", flag: "--min-sets", hint: "0", parse: Number },
  { option: "maxSets", flag: "--max-sets", hint: "no limit", parse: Number },
  { option: "partition", flag: "--partition" },
];

/** The limits in force stay in sight while the fields are folded away. */
const inForce = computed(() => [
  ...FIELDS.filter(({ option }) => options.value[option] !== undefined).map(({ flag }) => flag),
  ...(table.value ? ["--limits"] : []),
]);

function choose({ target }: Event): void {
  const input = target as HTMLInputElement;
  table.value = input.files?.[0] ?? table.value;
  input.value = "";
}
</script>

<template>
  <details>
    <summary>Limits and costs{{ inForce.length > 0 ? `: ${inForce.join(", ")}` : "" }}</summary>
    <OptionFields v-model="options" :fields="FIELDS">
      <button type="button" class="table" @click="table ? (table = null) : picker?.click()">
        {{ table ? `Remove ${table.name}` : "Open a --limits table" }}
      </button>
      <input ref="picker" type="file" data-test="limits" hidden @change="choose" />
      <a :href="withBase('/models.html')">About limits</a>
    </OptionFields>
  </details>
</template>

<style scoped>
.table {
  overflow-wrap: anywhere;
}
</style>
