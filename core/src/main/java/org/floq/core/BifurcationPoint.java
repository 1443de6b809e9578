package org.floq.core;

/**
 * A located change of stability.
 *
 * @param value that of the parameter that was varied
 * @param frequency the angular frequency that carries most of the critical mode
 * @param solution the steady state or orbit there
 */
public record BifurcationPoint(
    Bifurcation kind, double value, double frequency, InvariantSet solution) {}
