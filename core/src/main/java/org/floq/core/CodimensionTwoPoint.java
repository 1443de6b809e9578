package org.floq.core;

/**
 * A special point on a curve of bifurcations.
 *
 * @param detail a resonance's ratio, as {@code 1:2}, or the kind of bifurcation that the second
 *     mode of a mode interaction makes; else empty
 */
public record CodimensionTwoPoint(Degeneracy kind, String detail, BifurcationPoint point) {}
