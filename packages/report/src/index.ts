export { exrFrameOf, type ShownLayer, shownLayerOf } from './thumbnails/exr-frames';
export { writeReport } from './write-report';
export { formatReport } from './report-text';
