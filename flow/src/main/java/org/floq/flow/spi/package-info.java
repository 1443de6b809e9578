/**
 * The Boussinesq equations in a rectangle, and what a discretisation of them implements. A {@link
 * org.floq.flow.spi.FlowDiscretisation} turns a {@link org.floq.flow.spi.FlowProblem} into a {@link
 * org.floq.flow.spi.DiscreteFlow}, which gives operators to the solvers and fields to everything
 * else. This package serves floq's other modules, and may change in any release.
 */
@NullMarked
package org.floq.flow.spi;

import org.jspecify.annotations.NullMarked;
