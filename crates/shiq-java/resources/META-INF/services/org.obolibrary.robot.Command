shiq.robot.Reason
shiq.robot.Reduce
shiq.robot.Materialize
shiq.robot.Explain
