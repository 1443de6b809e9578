/** Whole computations, as the commands ask for them, and their resumable record. */
@NullMarked
package org.floq.core.internal.study;

import org.jspecify.annotations.NullMarked;
