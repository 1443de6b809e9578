package org.floq.core.spi.model;

/**
 * The leading spanwise mode at one wavenumber of a scan.
 *
 * @param frequency the size of the angular frequency that carries most of the mode
 * @param peak whether the growth rate is larger here than at the wavenumbers on either side
 */
public record GrowthSample(double wavenumber, double growth, double frequency, boolean peak) {}
