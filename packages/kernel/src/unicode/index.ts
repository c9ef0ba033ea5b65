export { clusterWidth, codePointsOf, extendsCluster } from "./graphemes.ts";
export { charWidth } from "./width.ts";
