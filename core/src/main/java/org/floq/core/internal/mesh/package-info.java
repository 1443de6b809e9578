/** Adaptive meshes in time for piecewise collocation. */
@NullMarked
package org.floq.core.internal.mesh;

import org.jspecify.annotations.NullMarked;
