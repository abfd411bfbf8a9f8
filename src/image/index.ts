export { Image, type ImageOptions } from './image.js';
export { ImageError, type ImageErrorCode } from './load/image-error.js';
export { type LoadImageOptions, loadImage } from './load/load-image.js';
export { type CellMethod, type ImageMethod, imageMethod } from './method.js';
export type { Picture, PictureFrame } from './picture.js';
export type { ImageFit } from './scale/fit.js';
