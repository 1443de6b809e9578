package org.floq.core;

/**
 * An eigenvalue λ of df/dx v = λ M v at a steady state.
 *
 * @param residual the relative residual of the eigenpair
 */
public record Eigenvalue(Complex value, Symmetry symmetry, double residual) {}
