/** Semi-implicit time stepping of large systems, and of their perturbations. */
@NullMarked
package org.floq.core.internal.stepping;

import org.jspecify.annotations.NullMarked;
