/** The equations of a whole period: any time scheme applied to any system. */
@NullMarked
package org.floq.core.internal.spacetime;

import org.jspecify.annotations.NullMarked;
