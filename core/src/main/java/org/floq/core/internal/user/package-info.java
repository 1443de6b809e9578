/** Completes a user's own system, which may give no more than a dimension and f. */
@NullMarked
package org.floq.core.internal.user;

import org.jspecify.annotations.NullMarked;
