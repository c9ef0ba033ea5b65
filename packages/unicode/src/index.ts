export { type Placed, Reordering } from "./bidi.ts";
export { clusterWidth, codePointsOf, extendsCluster, hideClusterParts, leadsCluster } from "./graphemes.ts";
export { COMMON_WIDTHS, charWidth } from "./width.ts";
