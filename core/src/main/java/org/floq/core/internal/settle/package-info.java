/** First guesses at orbits and steady states, from integration in time. */
@NullMarked
package org.floq.core.internal.settle;

import org.jspecify.annotations.NullMarked;
