/** The units, symmetry classes and measures of a flow, in any discretisation. */
@NullMarked
package org.floq.cavity.internal;

import org.jspecify.annotations.NullMarked;
