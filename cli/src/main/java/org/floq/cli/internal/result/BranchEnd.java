package org.floq.cli.internal.result;

import org.floq.core.internal.study.PointId;
import org.jspecify.annotations.Nullable;

/**
 * Why a branch ended.
 *
 * @param origin the event at which it was born, if any
 */
public record BranchEnd(int branch, @Nullable PointId origin, String reason) {}
