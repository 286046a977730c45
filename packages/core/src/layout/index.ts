export { CLASSIC, type Layout, type LayoutName, LAYOUTS, LEAN } from './layout';
export { locatePlaces, type Places } from './places';
