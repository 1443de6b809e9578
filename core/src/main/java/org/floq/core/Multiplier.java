package org.floq.core;

/**
 * A Floquet multiplier σ: the factor by which a mode changes in one period T.
 *
 * @param exponent ln(σ)/T, the principal value; accurate even where σ underflows
 * @param frequency the size of the angular frequency, among Im μ + 2πk/T, that carries most of the
 *     mode
 * @param neutral whether this is the shift along the orbit, which never counts towards stability
 * @param residual the relative residual of the eigenpair
 */
public record Multiplier(
    Complex value,
    Complex exponent,
    double frequency,
    boolean neutral,
    Symmetry symmetry,
    double residual) {}
