/** A binding to SuiteSparse's UMFPACK, the peer of floq's sparse LU. */
@NullMarked
package org.floq.benchmarks.umfpack;

import org.jspecify.annotations.NullMarked;
