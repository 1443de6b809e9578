package org.floq.cavity.spi;

/** A named point at which results report the velocity and temperature. */
public record ProbePoint(String name, double x, double y) {}
