/** Fill-reducing orderings: multilevel nested dissection, with minimum degree in the leaves. */
@NullMarked
package org.floq.krylov.internal.ordering;

import org.jspecify.annotations.NullMarked;
