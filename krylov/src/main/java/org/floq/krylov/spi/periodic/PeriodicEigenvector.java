package org.floq.krylov.spi.periodic;

/**
 * An eigenvector of a product, carried through its N factors. Before factor k, and after the last
 * for k = N, it is exp(logScale[k]) (real[k] + i imaginary[k]).
 */
public record PeriodicEigenvector(double[] logScale, double[][] real, double[][] imaginary) {}
