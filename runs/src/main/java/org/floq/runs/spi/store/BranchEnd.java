package org.floq.runs.spi.store;

import org.floq.core.spi.study.PointId;
import org.jspecify.annotations.Nullable;

/**
 * Why a branch ended.
 *
 * @param origin the event at which it was born, if any
 */
public record BranchEnd(int branch, @Nullable PointId origin, String reason) {}
