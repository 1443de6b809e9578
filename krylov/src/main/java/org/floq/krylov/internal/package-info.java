/** Threads and other plumbing shared by the solvers. */
@NullMarked
package org.floq.krylov.internal;

import org.jspecify.annotations.NullMarked;
