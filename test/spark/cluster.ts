// A master and two workers of Spark, on loopback.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';

const LOOPBACK = '127.0.0.1';

export async function startCluster(python, folder) {
  const env = {
    ...process.env,
    PYSPARK_PYTHON: python,
    PYTHONDONTWRITEBYTECODE: '1',
    SPARK_LOCAL_IP: LOOPBACK,
    SPARK_LOCAL_DIRS: join(folder, 'local'),
    SPARK_DAEMON_JAVA_OPTS: '-Dspark.master.rest.enabled=false -XX:TieredStopAtLevel=1',
  };
  const children = [];

  /** The launcher ends by becoming the JVM, so the child's id is the daemon's. */
  async function start(name, args, sign) {
    const ports = ['--host', LOOPBACK, '--port', '0', '--webui-port', '0'];
    const child = spawn(
      join(dirname(python), 'spark-class'),
      [`org.apache.spark.deploy.${name}`, ...ports, ...args],
      { env: { ...env, SPARK_HOME: sparkHome(python) }, stdio: ['ignore', 'ignore', 'pipe'] },
    );
    children.push({ child, exited: once(child, 'exit') });
    const said = [];
    for await (const line of createInterface({ input: child.stderr })) {
      said.push(line);
      const found = sign.exec(line);
      if (!found) continue;
      // It goes on logging, and would block on a full pipe.
      setImmediate(() => child.stderr.resume());
      return { pid: child.pid, found };
    }
    throw new Error(`${name} ended before it was ready:\n${said.join('\n')}`);
  }

  /** A worker that is asked to stop ends its executors. */
  async function stop() {
    for (const { child } of children) child.kill();
    await Promise.all(children.map(({ exited }) => exited));
  }

  try {
    const [url] = (await start('master.Master', [], /spark:\/\/127\.0\.0\.1:[1-9]\d*/)).found;
    const size = ['--cores', '1', '--memory', '1G'];
    const worker = (name) =>
      start('worker.Worker', [...size, '-d', join(folder, name), url], /Successfully registered/);
    const workers = (await Promise.all(['a', 'b'].map(worker))).map(({ pid }) => pid);
    return { url, env, workers, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function sparkHome(python) {
  const where = 'import importlib.util as u; print(u.find_spec("pyspark").origin)';
  return dirname(execFileSync(python, ['-c', where], { encoding: 'utf8' }));
}

/** The executor under which a process runs. Only a child of one of these workers counts. */
export function executorOf(pid, workers) {
  for (let child = pid; child > 1; ) {
    const parent = Number(execFileSync('ps', ['-o', 'ppid=', '-p', String(child)]));
    if (workers.includes(parent)) return child;
    child = parent;
  }
  throw new Error(`process ${pid} runs under none of the workers`);
}
