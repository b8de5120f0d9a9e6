# For the Flink Kubernetes Operator. It expects the flink-cpu image in your registry, and:
#   kubectl create configmap headcount-site --from-file=site.yaml
#   kubectl create secret generic headcount-kafka --from-file=kafka.properties
#   a ReadWriteMany volume claim named headcount-state
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: headcount
spec:
  image: headcount-flink:0.2.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    # The operator replaces the image's config.yaml, so this repeats what install-job.sh sets.
    classloader.parent-first-patterns.additional: ai.djl.;ai.onnxruntime.;com.sun.jna.
    taskmanager.numberOfTaskSlots: "1"
    taskmanager.memory.managed.size: 0m
    # The model's memory is native, and Flink does not count it.
    taskmanager.memory.jvm-overhead.min: 2g
    taskmanager.memory.jvm-overhead.max: 2g
    execution.checkpointing.dir: file:///state/checkpoints
    execution.checkpointing.savepoint-dir: file:///state/savepoints
    high-availability.type: kubernetes
    high-availability.storageDir: file:///state/ha
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
  jobManager:
    resource: {cpu: 0.5, memory: 1600m}
  taskManager:
    resource: {cpu: 4, memory: 4096m}
  podTemplate:
    spec:
      securityContext: {runAsNonRoot: true, runAsUser: 9999, fsGroup: 9999}
      containers:
        - name: flink-main-container
          volumeMounts:
            - {name: site, mountPath: /site}
            - {name: kafka, mountPath: /kafka}
            - {name: state, mountPath: /state}
      volumes:
        - {name: site, configMap: {name: headcount-site}}
        - {name: kafka, secret: {secretName: headcount-kafka}}
        - {name: state, persistentVolumeClaim: {claimName: headcount-state}}
  job:
    jarURI: local:///opt/flink/usrlib/headcount-job.jar
    args: [--kafka-config=/kafka/kafka.properties, --config=/site/site.yaml]
    parallelism: 2
    upgradeMode: savepoint
