/** First guesses at orbits and steady states, from following the motion. */
@NullMarked
package org.floq.core.internal.guess;

import org.jspecify.annotations.NullMarked;
