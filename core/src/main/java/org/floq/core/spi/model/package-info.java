/**
 * Systems, their solutions and their modes. For floq's other modules: it may change in any release.
 */
@NullMarked
package org.floq.core.spi.model;

import org.jspecify.annotations.NullMarked;
