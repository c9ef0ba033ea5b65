export * from "./cell-row.ts";
