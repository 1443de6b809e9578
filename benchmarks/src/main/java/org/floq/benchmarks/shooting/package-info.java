/** Newton-Krylov shooting and Arnoldi on floq's time stepper, beside floq's own method. */
@NullMarked
package org.floq.benchmarks.shooting;

import org.jspecify.annotations.NullMarked;
