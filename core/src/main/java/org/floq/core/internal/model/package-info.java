/** What the solvers need to know about a system of equations. */
@NullMarked
package org.floq.core.internal.model;

import org.jspecify.annotations.NullMarked;
