/** The sparse LU of one shifted block, beside UMFPACK's. */
@NullMarked
package org.floq.benchmarks.lu;

import org.jspecify.annotations.NullMarked;
