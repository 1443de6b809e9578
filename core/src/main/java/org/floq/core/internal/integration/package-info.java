/** Integration in time: a Rosenbrock method and semi-implicit backward differences. */
@NullMarked
package org.floq.core.internal.integration;

import org.jspecify.annotations.NullMarked;
