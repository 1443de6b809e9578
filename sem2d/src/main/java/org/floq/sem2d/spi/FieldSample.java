package org.floq.sem2d.spi;

import org.floq.flow.spi.FlowView;

/**
 * Fields on spectral elements that a mesh is to resolve.
 *
 * @param tolerance the {@link FlowView#spaceError} that they may have
 */
public record FieldSample(FlowView view, double tolerance) {}
