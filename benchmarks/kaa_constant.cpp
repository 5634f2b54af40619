// kaa-constant in TMB, written as an analyst would: the baseline for benchmarks/speed.R.
// Radomski et al. 2005, eqs. 2, 3 and A1 to A8, with a plus group.
#include <TMB.hpp>

template <class Type>
Type objective_function<Type>::operator()() {
  DATA_MATRIX(log_kill);    // years x ages
  DATA_MATRIX(log_survey);  // (years + 1) x ages
  DATA_VECTOR(natural);
  DATA_SCALAR(lambda);
  DATA_IVECTOR(selectivity_of_age);  // index into log_selectivity, or -1 at a fully selected age
  PARAMETER_VECTOR(log_cohort);      // oldest age in year 1 first, the last recruits last
  PARAMETER_VECTOR(log_fishing);
  PARAMETER_VECTOR(log_selectivity);
  PARAMETER_VECTOR(log_catchability);  // the two oldest ages share the last

  int years = log_kill.rows(), ages = log_kill.cols(), plus = ages - 1;
  matrix<Type> log_numbers(years + 1, ages);
  for (int a = 0; a < ages; a++) log_numbers(0, a) = log_cohort(plus - a);

  Type kill_squares = 0, survey_squares = 0;
  for (int y = 0; y < years; y++) {
    log_numbers(y + 1, 0) = log_cohort(ages + y);
    for (int a = 0; a < ages; a++) {
      Type log_f = log_fishing(y);
      if (selectivity_of_age(a) >= 0) log_f += log_selectivity(selectivity_of_age(a));
      Type z = natural(a) + exp(log_f);
      Type residual = log_numbers(y, a) + log_f + log((1 - exp(-z)) / z) - log_kill(y, a);
      kill_squares += residual * residual;
      Type log_survivors = log_numbers(y, a) - z;
      if (a < plus) {
        log_numbers(y + 1, a + 1) = log_survivors;
      } else {
        log_numbers(y + 1, plus) = log(exp(log_numbers(y + 1, plus)) + exp(log_survivors));
      }
    }
  }
  for (int y = 0; y <= years; y++) {
    for (int a = 0; a < ages; a++) {
      Type residual = log_catchability(a < plus ? a : plus - 1) + log_numbers(y, a) - log_survey(y, a);
      survey_squares += residual * residual;
    }
  }
  return kill_squares + lambda * survey_squares;
}
