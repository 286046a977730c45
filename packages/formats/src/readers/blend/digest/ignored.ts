// What a digest leaves out. Everything else counts, so an unknown field costs a render and never a wrong frame.
import type { HeldDatablock } from '../held';

export interface Ignored {
  /** Each is `Struct.member` as the file names it. With `&`, only those bits of it are left out. */
  members: string;
  reason: string;
}

export const IGNORED: readonly Ignored[] = [
  {
    members: `ID.next ID.prev ID.newid ID.orig_id ID.py_instance ID.us ID.icon_id ID.tag ID.session_uuid ID.session_uid
      ID.recalc ID.recalc_up_to_undo_push ID.recalc_after_undo_push SessionUUID.uuid_ SessionUID.uid_ IDProperty.totallen
      Image.gpuflag Image.gpuframenr Image.lastframe Image.lastused`,
    reason: "Blender's bookkeeping for one session, which it sets anew when it opens the file.",
  },
  {
    members: `FileGlobal.filename FileGlobal.fileflags FileGlobal.build_hash FileGlobal.build_commit_timestamp
      FileGlobal.curscreen FileGlobal.curscene FileGlobal.cur_view_layer`,
    reason:
      'Where and how the file was saved, and what its window showed. The open scene counts by itself.',
  },
  {
    members: 'CurveProfile.changed_timestamp CurveMapping.changed_timestamp',
    reason: 'A counter that tells the interface to draw again.',
  },
  {
    members: `Object.obmat Object.imat Object.constinv bPoseChannel.chan_mat bPoseChannel.pose_mat bPoseChannel.pose_head
      bPoseChannel.pose_tail bPoseChannel.constinv bPoseChannel.disp_mat bPoseChannel.disp_tail_mat bPose.ctime
      bConstraint.lin_error bConstraint.rot_error FCurve.curval ChannelDriver.curval DriverVar.curval ImageUser.framenr
      CurveMap.range CurveMap.mintable CurveMap.maxtable CurveMap.ext_in CurveMap.ext_out CustomData.typemap CustomDataLayer.offset`,
    reason: 'A result, which Blender works out again before it uses it.',
  },
  {
    members: `Object.flag&1 Object.base_flag Base.flag&255 ViewLayer.basact ViewLayer.active_collection Bone.flag&7 bArmature.act_bone bPoseChannel.selectflag bPoseChannel.flag&448
      bNode.flag&1 Sequence.flag&7 Editing.act_seq TimeMarker.flag&1 FCurve.flag&7 bActionGroup.flag&7`,
    reason: 'What is selected, and what is worked out with it.',
  },
  {
    members: `Scene.cursor bNodeTree.view_center bNode.totr bNode.prvr bNodeSocket.locx bNodeSocket.locy`,
    reason: 'Where the interface draws something.',
  },
];

/** Padding holds nothing, and Blender clears a runtime struct when it opens the file. */
export const UNREAD_MEMBER = /^(_pad\d*|runtime)$/;

/** A datablock's icon, the drawn path of a moving object, and the editing tools. What they point to goes with them. */
export const IGNORED_STRUCTS = new Set(['PreviewImage', 'bMotionPath', 'ToolSettings']);

/** Since 5.0 a scene is saved with a copy of its compositor for older versions. The original counts. */
export const legacyTreeOf = ({ root, code }: HeldDatablock, version: number) =>
  (code === 'SC' &&
    version >= 500 &&
    root?.address('compositing_node_group') &&
    root.address('nodetree')) ||
  undefined;

/** The window manager, screens, workspaces and brushes. */
export const INTERFACE_CODES = /^(WM|SN|SR|WS|BR)$/;

/** A driver or an Attribute node with such a path may read what a digest leaves out. */
export const READS_IGNORED =
  /cursor|select|(?<![a-z])active|frame_(start|end|step)|file|path\b|directory|users|preview|animation_data|view_center|tool_settings/;

/** The bits that are left out of each member. -1 stands for all of it. */
export const IGNORED_BITS = new Map(
  IGNORED.flatMap(({ members }) => members.split(/\s+/)).map((member) => {
    const [name = '', bits = -1] = member.split('&');
    return [name, Number(bits)];
  }),
);
