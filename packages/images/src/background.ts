export { Background } from "./background/background.ts";
export { OPERATORS, type Operator, type Scalar, toColor, toImg, toLayers, toNumber } from "./background/operators.ts";
export { Studio } from "./background/studio.ts";
export { COMMON_FORMATS } from "./formats.ts";
export { Repeat } from "./raster/raster.ts";
export { Img } from "./recipes/img.ts";
export { brightening, type Channels, contrasting, multiplyingAndAdding, shading, tinting } from "./recipes/levels.ts";
