"""Runs the jobs that come as lines of JSON, and answers each with a line."""

import json
import sys

from pyspark.sql import SparkSession
from solwire_spark import decode

SETTINGS = {
    "spark.driver.host": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.scheduler.minRegisteredResourcesRatio": "1",
    "spark.cores.max": "2",
    "spark.executor.memory": "700m",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.shuffle.partitions": "3",
    "spark.sql.adaptive.enabled": "false",
    # Each file is a partition, however small.
    "spark.sql.files.openCostInBytes": "128m",
    # The jobs end before the optimising compiler would pay.
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
    "spark.executor.extraJavaOptions": "-XX:TieredStopAtLevel=1",
}

spark = SparkSession.builder.master(sys.argv[1]).config(map=dict(SETTINGS)).getOrCreate()
for line in sys.stdin:
    job = json.loads(line)
    try:
        source, out = job.pop("input"), job.pop("out")
        decode(spark.read.parquet(source), **job).write.parquet(out)
        answer = {}
    except Exception as error:
        answer = {"error": str(error)}
    print(json.dumps(answer), flush=True)
spark.stop()
