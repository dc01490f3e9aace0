import { useMemo } from 'preact/hooks';
import { drawChart } from '../../../map/chart/draw.js';
import { Timeline } from '../../../map/chart/panels.js';
import { buildScene, type Scene } from '../../../map/scene.js';
import type { Day } from '../../../network/day.js';
import type { Network } from '../../../network/network.js';
import type { Switching, ValidationResult } from '../../../network/result.js';
import type { Validation } from '../api/documents.js';
import { loadModel } from '../api/networks.js';
import { loadDay } from '../api/work.js';
import { useLoaded } from '../hooks.js';
import { NamedLink } from '../map/named-link.js';
import { Workspace } from '../map/workspace.js';
import { Placeholder } from '../parts/frame.js';
import { Table, type TableColumn } from '../parts/table.js';
import { Tabs, type Tab } from '../parts/tabs.js';
import { Warnings } from '../parts/warnings.js';
import { Compressors } from '../result/compressors.js';
import { Heading } from '../result/heading.js';
import { Diagnosis } from '../result/overview.js';
import { OutageButtons, Restricted } from '../result/planning.js';
import { Nodes, Switches } from '../result/tables.js';
import { ValidationFrame } from '../result/validation-frame.js';
import { amendQuery } from '../route.js';
import { DayChart } from './chart.js';

const [CHART_WIDTH, PANEL_HEIGHT] = [380, 56];

interface DayViewProps {
  validation: Validation;
  result: ValidationResult;
  query: URLSearchParams;
}

export function DayView(props: DayViewProps) {
  const { id, network } = props.validation;
  const { value, problem } = useLoaded(() => Promise.all([loadModel(network), loadDay(id)]), [id]);
  return value ? (
    <LoadedDay {...props} network={value[0]} day={value[1]} />
  ) : (
    <Placeholder problem={problem} />
  );
}

function LoadedDay({
  validation,
  result,
  query,
  network,
  day,
}: DayViewProps & { network: Network; day: Day }) {
  const { switchings = [], diagnosis, restrictions, tolerances, failingPeriod = 0 } = result;
  const timeline = useMemo(() => new Timeline(network, day, result), [network, day, result]);
  const step = Math.min(Math.max(Math.trunc(Number(query.get('step'))) || 0, 0), timeline.moments.length - 1);
  const moment = timeline.moments.at(step);
  const node = query.get('node') ?? undefined;
  const scene = useMemo(
    () =>
      buildScene(network, {
        operation: moment?.operation,
        limits: timeline.limitsIn(moment?.period ?? failingPeriod),
        bottlenecks: diagnosis?.bottlenecks,
        out: restrictions?.out,
        tolerances,
      }),
    [timeline, moment],
  );
  const chart = useMemo(
    () =>
      drawChart(
        timeline,
        timeline.panels(node),
        switchings.map(({ period }) => period),
        CHART_WIDTH,
        PANEL_HEIGHT,
      ),
    [timeline, node],
  );

  const overview = (
    <>
      <Restricted result={result} />
      {diagnosis && <Diagnosis scene={scene} result={result} />}
      <DayChart chart={chart} hour={moment?.hour ?? timeline.marks[failingPeriod + 1].hour} />
      {moment && <p class="hint">Select a node on the map to see its pressure here.</p>}
      {moment && <Plan scene={scene} switchings={switchings} />}
      <Warnings warnings={result.warnings} />
    </>
  );
  const tabs: Tab[] = [{ name: 'overview', title: 'Overview', content: overview }];
  if (moment) {
    tabs.push(
      {
        name: 'switches',
        title: 'Switches',
        content: <Switches scene={scene} decisions={moment.operation.decisions ?? []} />,
      },
      { name: 'compressors', title: 'Compressors', content: <Compressors scene={scene} gas={result.gas} /> },
      { name: 'nodes', title: 'Nodes', content: <Nodes scene={scene} /> },
    );
  }
  return (
    <ValidationFrame {...{ validation, network }}>
      <Workspace
        {...{ scene, query }}
        head={<Heading validation={validation} />}
        below={moment && <Slider timeline={timeline} step={step} />}
        actionsFor={(arc) => <OutageButtons validation={validation} arc={arc} />}
      >
        <Tabs
          label="Result"
          tabs={tabs}
          current={query.get('tab') ?? undefined}
          onChange={(tab) => amendQuery({ tab })}
        />
      </Workspace>
    </ValidationFrame>
  );
}

function Slider({ timeline: { moments, marks }, step }: { timeline: Timeline; step: number }) {
  const { hour } = moments[step];
  const mark = marks.findLast((each) => each.hour <= hour + 1e-9)!;
  const minutes = Math.round(60 * (hour - mark.hour));
  const time = minutes > 0 ? `${mark.time} + ${minutes} min` : mark.time;
  return (
    <label class="time-slider">
      Time
      <input
        type="range"
        min={0}
        max={moments.length - 1}
        value={step}
        aria-valuetext={time}
        onInput={({ currentTarget }) => amendQuery({ step: currentTarget.value })}
      />
      <output>{time}</output>
    </label>
  );
}

function Plan({ scene, switchings }: { scene: Scene; switchings: Switching[] }) {
  const columns: TableColumn<Switching>[] = [
    { title: 'Time', value: ({ period }) => period, cell: ({ time }) => time },
    { title: 'Arc', value: ({ id }) => id, cell: ({ id }) => <NamedLink among={scene.arcs} id={id} /> },
    { title: 'To', value: ({ to }) => to },
  ];
  return (
    <section class="stack tight">
      <h2>Switchings</h2>
      {switchings.length > 0 ? (
        <Table label="Switchings" columns={columns} rows={switchings} />
      ) : (
        <p class="hint">The states of the start hold all day.</p>
      )}
    </section>
  );
}
