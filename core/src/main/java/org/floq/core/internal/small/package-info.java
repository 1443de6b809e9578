/** Direct solvers, adaptive meshes and Floquet multipliers for small systems, in plain Java. */
@NullMarked
package org.floq.core.internal.small;

import org.jspecify.annotations.NullMarked;
