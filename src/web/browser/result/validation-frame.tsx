import type { ComponentChildren } from 'preact';
import type { Network } from '../../../network/network.js';
import type { Validation } from '../api/documents.js';
import { DropTarget } from '../files/drop-zone.js';
import { Frame, type Crumb } from '../parts/frame.js';
import { linkTo } from '../route.js';
import { nameOf } from './heading.js';

interface ValidationFrameProps {
  validation: Validation;
  network: Network;
  children: ComponentChildren;
}

/** The page around a validation's map. Its trail leads back to the batch and the network. */
export function ValidationFrame({ validation, network, children }: ValidationFrameProps) {
  const { batch } = validation;
  const trail: Crumb[] = [
    { title: network.title, link: linkTo('networks', validation.network) },
    ...(batch ? [{ title: 'Batch', link: linkTo('batches', batch) }] : []),
    { title: nameOf(validation) },
  ];
  return (
    <Frame layout="workspace" trail={trail}>
      <DropTarget network={validation.network} />
      {children}
    </Frame>
  );
}
