/**
 * Fits models whose states are integrated out by the Laplace approximation, with exact derivatives. A model is a list of
 * {@link org.otolith.core.laplace.Term}s, each of a few states that lie near each other, so time and memory grow linearly
 * with its length.
 *
 * <p>Symbols: u are the states and θ the parameters; g(u, θ) is the sum of the terms, H its Hessian in u, and Σ = H⁻¹.
 */
@NullMarked
package org.otolith.core.laplace;

import org.jspecify.annotations.NullMarked;
