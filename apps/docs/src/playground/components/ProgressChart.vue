<script setup lang="ts">
import type { Progress, Sense } from "@setpack/core";
import {
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from "chart.js";
import { useData } from "vitepress";
import { onMounted, onUnmounted, ref, watch } from "vue";
import { duration, measure } from "../wording.js";

Chart.register(Filler, Legend, LinearScale, LineController, LineElement, PointElement, Tooltip);

const { history, sense } = defineProps<{ history: Progress[]; sense: Sense | null }>();
const { isDark } = useData();
const canvas = ref<HTMLCanvasElement>();
let chart: Chart<"line"> | undefined;

function draw(): void {
  if (!canvas.value) return;
  const style = getComputedStyle(canvas.value);
  const color = (name: string): string => style.getPropertyValue(name);
  const series = (label: string, field: "weight" | "bound", stroke: string) => ({
    label,
    data: history.map((point) => ({ x: point.seconds, y: point[field] })),
    borderColor: color(stroke),
    pointBackgroundColor: color(stroke),
    pointRadius: history.map((_, at) => (at === history.length - 1 ? 3.5 : 0)),
    borderWidth: 2,
    stepped: true,
    clip: 8,
  });
  const ticks = { color: color("--vp-c-text-2"), maxTicksLimit: 6, maxRotation: 0, includeBounds: false };
  const axis = {
    type: "linear",
    grid: { color: color("--vp-c-divider") },
    border: { display: false },
  } as const;
  const end = history.at(-1)?.seconds ?? 1;

  chart ??= new Chart<"line">(canvas.value, { type: "line", data: { datasets: [] } });
  chart.data.datasets = [
    {
      ...series(`${measure(sense)} of the best ${sense ? "solution" : "packing"}`, "weight", "--chosen"),
      fill: 1,
      backgroundColor: color("--vp-c-default-soft"),
    },
    { ...series("Bound on the optimum", "bound", "--leaving"), borderDash: [6, 3] },
  ];
  chart.options = {
    animation: false,
    maintainAspectRatio: false,
    locale: "en-US",
    interaction: { mode: "index", intersect: false },
    scales: {
      x: {
        ...axis,
        min: 0,
        max: end,
        ticks: {
          ...ticks,
          callback: (at) =>
            end < 1 ? `${+(1000 * Number(at)).toFixed(2)} ms` : `${+Number(at).toFixed(2)} s`,
        },
      },
      y: { ...axis, grace: "5%", ticks: { ...ticks, display: history.length > 0 } },
    },
    plugins: {
      legend: {
        position: "bottom",
        onClick: () => {},
        labels: { color: ticks.color, boxHeight: 0, boxWidth: 20 },
      },
      tooltip: { callbacks: { title: ([{ parsed }]) => duration(parsed.x ?? 0) } },
    },
  };
  chart.update();
}

onMounted(draw);
watch([() => history, () => sense, isDark], draw, { flush: "post" });
onUnmounted(() => chart?.destroy());
</script>

<template>
  <div class="chart">
    <canvas
      ref="canvas"
      role="img"
      :aria-label="`${measure(sense)} and bound over time. The optimum lies between them.`"
    />
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  height: 230px;
}
</style>
