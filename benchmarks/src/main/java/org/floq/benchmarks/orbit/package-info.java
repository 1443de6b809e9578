/** What an orbit costs: per iteration, per Newton step, and as the grid grows. */
@NullMarked
package org.floq.benchmarks.orbit;

import org.jspecify.annotations.NullMarked;
