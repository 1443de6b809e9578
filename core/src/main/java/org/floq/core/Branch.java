package org.floq.core;

import java.util.List;
import java.util.Optional;

/**
 * A curve of steady states or of orbits.
 *
 * @param origin the bifurcation of an earlier branch at which this one was born
 * @param points in order along the curve, without the bifurcations
 * @param ending why the branch ends, in words
 */
public record Branch(
    Optional<BifurcationPoint> origin,
    List<InvariantSet> points,
    List<BifurcationPoint> bifurcations,
    String ending) {}
