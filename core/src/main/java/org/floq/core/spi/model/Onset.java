package org.floq.core.spi.model;

/**
 * How the motion from a start reaches the {@link Equations#longTerm} form of a system.
 *
 * @param equations the system with its steps and transients
 * @param end the time by which they are over; minus infinity if there are none
 * @param handover a time of that system, not before its start or {@code end}, which is a time 0 of
 *     the long-term form
 */
public record Onset(Equations equations, double end, double handover) {}
