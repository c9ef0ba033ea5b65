import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { descriptorAlarm, timeoutAlarm } from "../../src/system/alarm.ts";

test.each([descriptorAlarm, timeoutAlarm])(
  "an alarm rings once for each time that was left set: %#",
  async (create) => {
    const descriptors = () => readdirSync("/proc/self/fd").length;
    const before = descriptors();
    let rings = 0;
    const alarm = create(() => rings++);
    alarm.set(60_000);
    alarm.set(1);
    await expect.poll(() => rings).toBe(1);
    alarm.set(1);
    alarm.clear();
    await sleep(30);
    alarm.set(1);
    alarm.dispose();
    await sleep(30);
    expect([rings, descriptors()]).toEqual([1, before]);
  },
);
