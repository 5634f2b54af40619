/* How the lists of stocks and of versions show an assessment. */
import { query } from './api.js';

const { number, precise } = Elements;

export const FIGURES = ['Year', 'Stock size', 'Last mean F', "Mohn's rho"];

export const stockPage = (name, view = '', version = '') => '/stock.html' + query({ name, view, version });

export const flagKinds = assessment => [...new Set(assessment?.flags.map(flag => flag.kind))].join(', ');

/** The last spawning biomass, or biomass for a method without ages, with its year and rho; and the last F. */
export function figures(assessment) {
  if (!assessment || assessment.failed) return FIGURES.map(() => '–');
  const { estimates, mohnRho } = assessment;
  const size = estimates.ssb ? 'ssb' : 'biomass';
  const { firstYear, values } = estimates[size];
  return [firstYear + values.length - 1, precise(values.at(-1)), number(estimates.fbar?.values.at(-1), 3), number(mohnRho[size], 3)];
}
