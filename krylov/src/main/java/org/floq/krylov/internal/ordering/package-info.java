/** Fill-reducing orderings: multilevel nested dissection, with a greedy ordering of the leaves. */
@NullMarked
package org.floq.krylov.internal.ordering;

import org.jspecify.annotations.NullMarked;
