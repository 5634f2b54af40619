package org.otolith.core.laplace;

import java.util.Arrays;
import org.otolith.core.numeric.IndexSets;

/** A constant plus multiples of states, of parameters and of other expressions. */
public final class Sum extends Expression {

    private static final double[] NO_NUMBERS = {};
    private static final Expression[] NO_PARTS = {};

    final double constant;
    /** The multiple of each of {@link #states}, and of each of {@link #parameters}. */
    final double[] ofState;

    final double[] ofParameter;
    final Expression[] parts;
    final double[] ofPart;
    private final int[][] places;

    private Sum(Builder from, int[] states, int[] parameters) {
        super(states, parameters);
        constant = from.constant;
        ofState = spread(states, from.states, from.ofState);
        ofParameter = spread(parameters, from.parameters, from.ofParameter);
        parts = from.parts;
        ofPart = from.ofPart;
        places = new int[parts.length][];
        for (int k = 0; k < parts.length; k++) {
            places[k] = IndexSets.places(states, parts[k].states);
        }
    }

    private static double[] spread(int[] set, int[] members, double[] multiples) {
        double[] all = set.length == 0 ? NO_NUMBERS : new double[set.length];
        for (int i = 0; i < members.length; i++) {
            all[Arrays.binarySearch(set, members[i])] += multiples[i];
        }
        return all;
    }

    public static Builder of(double constant) {
        return new Builder().plus(constant);
    }

    /** Collects the parts of a sum. */
    public static final class Builder {

        private double constant;
        private int[] states = IndexSets.NONE;
        private double[] ofState = NO_NUMBERS;
        private int[] parameters = IndexSets.NONE;
        private double[] ofParameter = NO_NUMBERS;
        private Expression[] parts = NO_PARTS;
        private double[] ofPart = NO_NUMBERS;

        private Builder() {}

        public Builder plus(double number) {
            constant += number;
            return this;
        }

        public Builder state(double multiple, int state) {
            if (multiple != 0) {
                states = append(states, state);
                ofState = append(ofState, multiple);
            }
            return this;
        }

        /** A negative index stands for no parameter. */
        public Builder parameter(double multiple, int parameter) {
            if (multiple != 0 && parameter >= 0) {
                parameters = append(parameters, parameter);
                ofParameter = append(ofParameter, multiple);
            }
            return this;
        }

        public Builder plus(double multiple, Expression part) {
            if (part instanceof Sum sum) {
                constant += multiple * sum.constant;
                for (int i = 0; i < sum.states.length; i++) {
                    state(multiple * sum.ofState[i], sum.states[i]);
                }
                for (int i = 0; i < sum.parameters.length; i++) {
                    parameter(multiple * sum.ofParameter[i], sum.parameters[i]);
                }
                for (int k = 0; k < sum.parts.length; k++) {
                    plus(multiple * sum.ofPart[k], sum.parts[k]);
                }
            } else if (multiple != 0) {
                parts = Arrays.copyOf(parts, parts.length + 1);
                parts[parts.length - 1] = part;
                ofPart = append(ofPart, multiple);
            }
            return this;
        }

        public Sum build() {
            int[] allStates = IndexSets.union(IndexSets.NONE, states);
            int[] allParameters = IndexSets.union(IndexSets.NONE, parameters);
            for (Expression part : parts) {
                allStates = IndexSets.union(allStates, part.states);
                allParameters = IndexSets.union(allParameters, part.parameters);
            }
            return new Sum(this, allStates, allParameters);
        }

        private static int[] append(int[] values, int value) {
            int[] longer = Arrays.copyOf(values, values.length + 1);
            longer[values.length] = value;
            return longer;
        }

        private static double[] append(double[] values, double value) {
            double[] longer = Arrays.copyOf(values, values.length + 1);
            longer[values.length] = value;
            return longer;
        }
    }

    @Override
    void attach(Workspace work) {
        work.use(parameters, true);
        for (Expression part : parts) {
            part.attach(work);
        }
    }

    @Override
    void evaluate(double[] u, double[] theta) {
        double sum = constant;
        for (int i = 0; i < states.length; i++) {
            sum += ofState[i] * u[states[i]];
            slope[i] = ofState[i];
        }
        for (int i = 0; i < parameters.length; i++) {
            sum += ofParameter[i] * theta[parameters[i]];
        }
        for (int k = 0; k < parts.length; k++) {
            Expression part = parts[k];
            part.evaluate(u, theta);
            sum += ofPart[k] * part.value;
            for (int i = 0; i < places[k].length; i++) {
                slope[places[k][i]] += ofPart[k] * part.slope[i];
            }
        }
        value = sum;
    }

    @Override
    void addCurvature(double weight, Skyline hessian) {
        for (int k = 0; k < parts.length; k++) {
            parts[k].addCurvature(weight * ofPart[k], hessian);
        }
    }

    @Override
    double drift(Skyline covariance) {
        double sum = 0;
        for (int k = 0; k < parts.length; k++) {
            sum += ofPart[k] * parts[k].drift(covariance);
        }
        return sum;
    }

    @Override
    void reverse(double byValue, double byDrift, Workspace work) {
        for (int i = 0; i < states.length; i++) {
            work.byState[states[i]] += byValue * ofState[i];
        }
        for (int i = 0; i < parameters.length; i++) {
            work.byParameter[parameters[i]] += byValue * ofParameter[i];
        }
        for (int k = 0; k < parts.length; k++) {
            for (int i = 0; i < places[k].length; i++) {
                parts[k].bySlope[i] = ofPart[k] * bySlope[places[k][i]];
            }
            parts[k].reverse(byValue * ofPart[k], byDrift * ofPart[k], work);
        }
    }

    @Override
    double tangent(int parameter) {
        double change = 0;
        for (int i = 0; i < parameters.length; i++) {
            change += parameters[i] == parameter ? ofParameter[i] : 0;
        }
        Arrays.fill(slopeChange, 0);
        for (int k = 0; k < parts.length; k++) {
            if (parts[k].parameters.length > 0) {
                change += ofPart[k] * parts[k].tangent(parameter);
                for (int i = 0; i < places[k].length; i++) {
                    slopeChange[places[k][i]] += ofPart[k] * parts[k].slopeChange[i];
                }
            }
        }
        return change;
    }
}
