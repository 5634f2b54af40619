package org.otolith.core.laplace;

import java.util.Arrays;
import java.util.List;

/** An expression that is added to g as it is, such as the logarithm of a standard deviation that depends on the states. */
final class PlainTerm extends Term {

    private final Expression expression;
    private final boolean counted;

    PlainTerm(Expression expression, boolean counted) {
        this.expression = expression;
        this.counted = counted;
    }

    @Override
    void reach(int[] reach) {
        Skyline.join(reach, expression.states);
    }

    @Override
    void attach(Workspace work, List<Covariance> covariances) {
        work.use(expression.parameters, false);
    }

    @Override
    double evaluate(Workspace work) {
        expression.evaluate(work.u, work.theta);
        expression.addSlope(1, work.gradient);
        work.uncounted += counted ? 0 : expression.value;
        return expression.value;
    }

    @Override
    void addHessian(Skyline hessian, boolean exact) {
        if (exact) {
            expression.addCurvature(1, hessian);
        }
    }

    @Override
    void reverse(Workspace work) {
        expression.drift(work.matrix);
        Arrays.fill(expression.bySlope, 0);
        expression.reverse(counted ? 1 : 0, 1, work);
    }

    @Override
    void addMixed(Workspace work, boolean withInformation) {
        for (int parameter : expression.parameters) {
            Normal.mix(expression, parameter, 0, 1, work);
        }
    }
}
