import { Machine } from "./machine";
import type { Job } from "./protocol";

let machine: Machine | undefined;

self.onmessage = ({ data }: MessageEvent<Job>) => {
  machine ??= new Machine(data.module);
  const outcome = machine.serve(data.request);
  if ("failure" in outcome) machine = undefined;
  self.postMessage(outcome);
};
